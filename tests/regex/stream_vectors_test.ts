import { ALL_SETUPS } from "./strategies.ts";
import { testVectorsInChunks } from "./vectors_in_chunks.ts";

// Each vector meets one engine here, and all of them in the release tests.
testVectorsInChunks(ALL_SETUPS.length);
