-- The word index. It is derived from items, sources and tags, and rebuilt by the "words" pass.
CREATE TABLE words (
    item_id VARCHAR NOT NULL,
    key BIGINT NOT NULL,
    term VARCHAR NOT NULL,
    weight FLOAT NOT NULL,        -- occurrences, each weighted by its field
    fields UTINYINT NOT NULL,     -- a bit for each field that holds the term
    length FLOAT NOT NULL         -- the sum of the item's weights
);

CREATE TABLE word_counts (item_id VARCHAR NOT NULL, length FLOAT NOT NULL);
