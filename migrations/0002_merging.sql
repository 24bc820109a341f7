-- What merging needs. Only the seals travel between copies. docs/file-format.md explains it.
-- Only tables and their indexes are added, so that a read-only file of format 1 can be given them in memory.

-- One merge into this file: the actions from row `first` to row `last` came with it.
CREATE TABLE merging (
    first   INTEGER PRIMARY KEY,
    last    INTEGER NOT NULL,
    changes INTEGER NOT NULL,
    time    TEXT NOT NULL,
    author  TEXT NOT NULL,
    source  TEXT NOT NULL
) STRICT;

-- What each merged action knew. An action made in this file needs no row: it knew every row before it.
CREATE TABLE arrival (
    action INTEGER PRIMARY KEY,
    -- Each action of a chain knew all the earlier ones of that chain.
    chain  INTEGER NOT NULL,
    -- JSON: a row up to which it knew everything, and the last row that it knew of each chain.
    seen   TEXT NOT NULL
) STRICT;
CREATE INDEX arrival_in_chain ON arrival (chain, action);

-- The fields that hold rival values until someone chooses. '$state' is a record that outlived its deletion.
CREATE TABLE dispute (
    record INTEGER NOT NULL,
    field  TEXT NOT NULL,
    PRIMARY KEY (record, field)
) STRICT, WITHOUT ROWID;

-- A hash of each action with its changes, from the copy that made it. Actions made in format 1 have none.
CREATE TABLE seal (
    action INTEGER PRIMARY KEY,
    hash   TEXT NOT NULL
) STRICT;
