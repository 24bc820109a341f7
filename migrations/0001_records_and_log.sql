-- The current state and the log that it follows from. docs/file-format.md explains both.

-- One row. `id` is the same in all copies of a project; `copy` is this file's own.
CREATE TABLE project (
    id          TEXT NOT NULL,
    copy        TEXT NOT NULL,
    -- A hash of the machine and path where `copy` was given out. A file found elsewhere takes a new one.
    fingerprint TEXT NOT NULL
) STRICT;

-- Every column named `row` is local to one file. Only ids travel between copies.
CREATE TABLE record (
    row      INTEGER PRIMARY KEY,
    id       TEXT NOT NULL UNIQUE,
    kind     TEXT NOT NULL,
    state    TEXT NOT NULL CHECK (state = 'live' OR state = 'trashed' OR state = 'undone'),
    -- The next three repeat parts of `data`, to be indexed.
    site     TEXT,
    number   TEXT NOT NULL,
    sort_key BLOB NOT NULL,
    data     TEXT NOT NULL
) STRICT;
CREATE INDEX record_in_order ON record (kind, state, sort_key, number, site);

-- Every link in `record.data`, to be followed backwards.
CREATE TABLE link (
    target TEXT NOT NULL,
    field  TEXT NOT NULL,
    source INTEGER NOT NULL,
    PRIMARY KEY (target, field, source)
) STRICT, WITHOUT ROWID;

-- How many live records each kind has in each site; '' is no site.
CREATE TABLE tally (
    kind TEXT NOT NULL,
    site TEXT NOT NULL,
    live INTEGER NOT NULL,
    PRIMARY KEY (kind, site)
) STRICT, WITHOUT ROWID;

-- The folded words of each live record, under its row plus its kind's place times 2^40.
CREATE VIRTUAL TABLE search USING fts5 (words, content = '', contentless_delete = 1, tokenize = 'ascii');

-- Pictures and other files, each stored once under the BLAKE3 hash of its bytes.
CREATE TABLE content (
    hash      TEXT NOT NULL UNIQUE,
    mime      TEXT NOT NULL,
    width     INTEGER NOT NULL,
    height    INTEGER NOT NULL,
    thumbnail BLOB NOT NULL,
    bytes     BLOB NOT NULL
) STRICT;

-- One thing that somebody did: one transaction, and one step of undo.
CREATE TABLE action (
    row     INTEGER PRIMARY KEY,
    id      TEXT NOT NULL UNIQUE,
    copy    TEXT NOT NULL,
    -- A JSON array of the newest actions that the copy knew. Order comes from this, never from `time`.
    follows TEXT NOT NULL,
    -- One more than the greatest clock among those.
    clock   INTEGER NOT NULL,
    time    TEXT NOT NULL,
    author  TEXT NOT NULL,
    label   TEXT NOT NULL,
    role    TEXT NOT NULL CHECK (role IN ('do', 'undo', 'redo')),
    reverts TEXT,
    changes INTEGER NOT NULL
) STRICT;

-- The actions that no other follows yet.
CREATE TABLE tip (
    action INTEGER PRIMARY KEY REFERENCES action (row)
) STRICT;

-- A change is known in every copy as "ACTION-ID/ORDINAL".
CREATE TABLE change (
    row        INTEGER PRIMARY KEY,
    action     INTEGER NOT NULL,
    ordinal    INTEGER NOT NULL,
    record     INTEGER NOT NULL REFERENCES record (row),
    -- NULL creates the record, with all its fields in `new`. '$state' trashes or restores it.
    field      TEXT,
    old        TEXT,
    new        TEXT,
    -- A JSON array of the changes to this field that this one replaces.
    supersedes TEXT,
    UNIQUE (action, ordinal)
) STRICT;
CREATE INDEX change_by_record ON change (record);

CREATE TRIGGER action_is_not_edited BEFORE UPDATE ON action BEGIN SELECT RAISE(ABORT, 'the log is never rewritten'); END;
CREATE TRIGGER action_is_not_deleted BEFORE DELETE ON action BEGIN SELECT RAISE(ABORT, 'the log is never rewritten'); END;
CREATE TRIGGER change_is_not_edited BEFORE UPDATE ON change BEGIN SELECT RAISE(ABORT, 'the log is never rewritten'); END;
CREATE TRIGGER change_is_not_deleted BEFORE DELETE ON change BEGIN SELECT RAISE(ABORT, 'the log is never rewritten'); END;
