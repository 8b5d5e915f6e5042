package io.tundish.stream.sources.forms;

import io.tundish.files.BadInputException;

/** Reads the bytes that follow a registry's schema id, by that schema. */
interface PayloadReader {
    ColumnValue read(byte[] payload) throws BadInputException;
}
