import { ALL_SETUPS } from "./strategies.ts";
import { testVectorsInChunks } from "./vectors_in_chunks.ts";

// Half of the vectors meet one engine here, and all meet several in the release tests.
testVectorsInChunks(2 * ALL_SETUPS.length);
