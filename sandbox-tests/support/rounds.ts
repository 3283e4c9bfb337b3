/** The seeded tests run a quick share. PREREQ_ROUNDS=50 runs fifty times as many cases. */
export const ROUNDS = Number(process.env.PREREQ_ROUNDS ?? 1);
