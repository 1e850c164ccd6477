-- There are no key constraints: one writer at a time keeps rows unique, and `check` verifies it.

CREATE TABLE settings (name VARCHAR NOT NULL, value VARCHAR NOT NULL);

CREATE TABLE items (
    item_id VARCHAR NOT NULL,     -- the first 16 hex digits of the picture file's SHA-256
    key BIGINT NOT NULL,          -- the same 64 bits as a number, for FAISS
    added TIMESTAMP NOT NULL,
    width INTEGER NOT NULL,
    height INTEGER NOT NULL,
    background VARCHAR NOT NULL,
    palette VARCHAR[] NOT NULL,
    colours VARCHAR[] NOT NULL,
    miniature BLOB NOT NULL,      -- grey pixels that tell a copy from a look-alike
    text VARCHAR,                 -- NULL until the file or OCR has given it
    original VARCHAR,             -- a file name under originals/
    slide INTEGER
);

CREATE TABLE predictions (
    item_id VARCHAR NOT NULL,
    model VARCHAR NOT NULL,
    type VARCHAR NOT NULL,
    subtype VARCHAR NOT NULL,
    types FLOAT[] NOT NULL,       -- in the order of TYPES, then OTHER
    subtypes FLOAT[] NOT NULL     -- in the order of SUBTYPES
);

CREATE TABLE vectors (
    item_id VARCHAR NOT NULL,
    key BIGINT NOT NULL,
    space VARCHAR NOT NULL,
    model VARCHAR NOT NULL,
    vector BLOB NOT NULL          -- little-endian float16
);

CREATE TABLE sources (
    item_id VARCHAR NOT NULL,
    source VARCHAR NOT NULL,
    collection VARCHAR NOT NULL,
    place VARCHAR NOT NULL,
    page INTEGER,
    caption VARCHAR NOT NULL,
    title VARCHAR NOT NULL,
    licence VARCHAR NOT NULL,
    metadata JSON NOT NULL,       -- an object of strings
    added TIMESTAMP NOT NULL
);

-- What has been read, so that it is not read again while its stamp stays the same.
CREATE TABLE files (
    source VARCHAR NOT NULL,
    collection VARCHAR NOT NULL,
    stamp VARCHAR NOT NULL,
    figures INTEGER NOT NULL
);

-- Items that lost a source. They wait for the end of the run, in case they only moved.
CREATE TABLE displaced (old_id VARCHAR NOT NULL, new_id VARCHAR);

CREATE TABLE passes (item_id VARCHAR NOT NULL, name VARCHAR NOT NULL, version VARCHAR NOT NULL);
CREATE TABLE features (item_id VARCHAR NOT NULL, name VARCHAR NOT NULL, pass VARCHAR NOT NULL);

CREATE TABLE labels (item_id VARCHAR NOT NULL, type VARCHAR NOT NULL, subtype VARCHAR NOT NULL);
CREATE TABLE tags (item_id VARCHAR NOT NULL, tag VARCHAR NOT NULL);
CREATE TABLE boards (board VARCHAR NOT NULL);
CREATE TABLE pins (item_id VARCHAR NOT NULL, board VARCHAR NOT NULL);

-- Reading ten hits from a million rows takes 60 ms a table without these, and 3 ms with them.
CREATE INDEX items_by_id ON items (item_id);
CREATE INDEX predictions_by_id ON predictions (item_id);
CREATE INDEX sources_by_id ON sources (item_id);
CREATE INDEX features_by_id ON features (item_id);

-- The items that users see, with their corrections in place of the model's answer.
CREATE VIEW charts AS
SELECT
    items.*,
    coalesce(labels.type, predictions.type, 'other') AS type,
    coalesce(labels.subtype, predictions.subtype, '') AS subtype,
    labels.type IS NOT NULL AS corrected,
    predictions.types,
    predictions.subtypes
FROM items
LEFT JOIN predictions USING (item_id)
LEFT JOIN labels USING (item_id)
WHERE item_id IN (SELECT item_id FROM sources);
