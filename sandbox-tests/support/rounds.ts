/** One round has every kind of case. PREREQ_ROUNDS=50 runs fifty times as many of each. */
export const ROUNDS = Number(process.env.PREREQ_ROUNDS ?? 1);
