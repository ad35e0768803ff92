import type { IconName } from "./icons.js";
import { capitalize, splitWords } from "./wording.js";

export interface TypeStyle {
  title: string;
  icon: IconName;
  /** In OKLCH, where every hue of one lightness carries white text equally well. */
  hue: number;
}

const samples = new Map<string, TypeStyle>([
  ["KYCAgeCredential", { title: "Date of birth", icon: "calendar", hue: 285 }],
  ["KYCNameCredential", { title: "Name", icon: "person", hue: 240 }],
  ["KYCAMLCredential", { title: "AML status", icon: "shield", hue: 165 }],
  ["BusinessRegistrationCredential", { title: "Business registration", icon: "building", hue: 40 }],
]);

/** How a type of credential looks. One that is no sample gets its title and colour from its name. */
export function styleOf(type: string): TypeStyle {
  return (
    samples.get(type) ?? {
      title: capitalize(splitWords(type.replace(/(?<=.)Credential$/, ""))),
      icon: "card",
      hue: [...type].reduce((hue, letter) => (hue * 31 + letter.charCodeAt(0)) % 360, 0),
    }
  );
}
