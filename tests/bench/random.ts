const MODULUS = 2_147_483_647;

/** Seeded whole numbers, each under the bound asked for (Park and Miller's generator). */
export function seededBelow(seed: number): (bound: number) => number {
  return (bound) => (seed = (seed * 48_271) % MODULUS) % bound;
}

/** The same sequence, from 0 to 1. */
export function seeded(seed: number): () => number {
  const next = seededBelow(seed);
  return () => next(MODULUS) / MODULUS;
}
