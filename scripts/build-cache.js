import { cpSync, existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import path from "node:path";

/**
 * @typedef {object} CacheEntry
 * @property {string} folder Named after all that the products were made from, so it never changes.
 * @property {string} checkout
 * @property {string[]} products Folders, relative to the checkout.
 */

/**
 * Copies a step's products into the cache. The entry appears whole or not at all.
 * @param {CacheEntry} entry
 * @returns {void}
 */
export function saveBuild({ folder, checkout, products }) {
  if (existsSync(folder)) return;
  mkdirSync(path.dirname(folder), { recursive: true });
  const draft = mkdtempSync(`${folder}.draft-`);
  try {
    copy(products, checkout, draft);
    renameSync(draft, folder);
  } catch (error) {
    rmSync(draft, { recursive: true, force: true });
    // Another checkout may have saved the same entry meanwhile.
    if (!existsSync(folder)) throw error;
  }
}

/**
 * Replaces a step's products with the cached ones, and says whether there were any.
 * @param {CacheEntry} entry
 * @returns {boolean}
 */
export function restoreBuild({ folder, checkout, products }) {
  if (!products.every((product) => existsSync(path.join(folder, product)))) return false;
  for (const product of products) rmSync(path.join(checkout, product), { recursive: true, force: true });
  copy(products, folder, checkout);
  return true;
}

/** @type {(products: string[], from: string, to: string) => void} */
function copy(products, from, to) {
  for (const product of products)
    cpSync(path.join(from, product), path.join(to, product), { recursive: true });
}
