import type { CurveGroup } from "snarkjs";

const SCALAR_BYTES = 32;

/**
 * Has a group's sums of multiples add up the points that share a scalar, and multiply each such sum once. The result
 * is the same. A witness of iden3's circuits has few distinct values, since every empty level of a Merkle proof
 * repeats one hash.
 */
export function gatherEqualScalars(group: CurveGroup): void {
  const multiply = group.multiExpAffine.bind(group);
  group.multiExpAffine = async (points, scalars) => {
    // Over a gigabyte, snarkjs passes buffers of its own kind.
    if (!(points instanceof Uint8Array && scalars instanceof Uint8Array)) return multiply(points, scalars);
    const places = placesByScalar(scalars);
    const count = scalars.length / SCALAR_BYTES;
    if (places.size > count / 2) return multiply(points, scalars);

    const size = points.length / count;
    const sums = [...places.values()].map((indexes) =>
      indexes.reduce((sum, at) => group.add(sum, points.subarray(at * size, (at + 1) * size)), group.zero),
    );
    // Not as Buffers, whose `slice` doesn't copy.
    const distinct = new Uint8Array(Buffer.from([...places.keys()].join(""), "latin1"));
    return multiply(await group.batchToAffine(new Uint8Array(Buffer.concat(sums))), distinct);
  };
}

function placesByScalar(scalars: Uint8Array): Map<string, number[]> {
  const text = Buffer.from(scalars).toString("latin1");
  const places = new Map<string, number[]>();
  for (let index = 0; index * SCALAR_BYTES < text.length; index++) {
    const scalar = text.slice(index * SCALAR_BYTES, (index + 1) * SCALAR_BYTES);
    const known = places.get(scalar);
    if (known) known.push(index);
    else places.set(scalar, [index]);
  }
  return places;
}
