import { testVectorsInChunks } from "../regex/vectors_in_chunks.ts";

// Each vector meets three or four engines. Most of a text in tiny chunks goes to the interpreter whichever is forced.
testVectorsInChunks(4);
