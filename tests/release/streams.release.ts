import { testVectorsInChunks } from "../regex/vectors_in_chunks.ts";

testVectorsInChunks(1);
