import fc from 'fast-check';

// Property tests repeat exactly; SPABM_TEST_SEED explores other cases.
fc.configureGlobal({ seed: Number(process.env.SPABM_TEST_SEED ?? 1) });
