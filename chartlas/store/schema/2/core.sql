-- Which items each recent write changed, so that caches catch up without a look at every item.
CREATE TABLE revisions (number BIGINT NOT NULL, token VARCHAR NOT NULL);
CREATE TABLE changes (
    number BIGINT NOT NULL,       -- of the revision that made the change
    key BIGINT                    -- NULL if any item may have changed
);

-- All that is shown of a visible item, in one row. It is derived; see store/cards.py.
-- Ten rows of compressed columns and lists take 50 ms to fetch from a million, and these take 1.
CREATE TABLE cards (
    key BIGINT NOT NULL USING COMPRESSION uncompressed,
    card VARCHAR NOT NULL USING COMPRESSION uncompressed
);
CREATE INDEX cards_by_key ON cards (key);

-- The terms of the word index, once each, to look for the one that a misspelling meant.
CREATE TABLE terms (term VARCHAR NOT NULL);
INSERT INTO terms SELECT DISTINCT term FROM words;

INSERT INTO changes VALUES (1, NULL);
DELETE FROM settings WHERE name IN ('revision', 'contents');
