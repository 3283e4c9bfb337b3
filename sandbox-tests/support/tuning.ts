// V8's optimisers would take a core from the tests.
import { tuneForShortRuns } from "../../src/cli/tuning.ts";

tuneForShortRuns();
