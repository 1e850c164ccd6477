-- The element index. Starter examples have no item, and their rows are written again when they change.

CREATE TABLE infographic_examples (
    example_id VARCHAR NOT NULL,  -- a starter example's name, or the item's id
    item_id VARCHAR,
    copy_of VARCHAR,              -- the starter example that the item is a picture of
    corrected BOOLEAN NOT NULL,   -- a person set its boxes, so recognition leaves it alone
    facts INTEGER NOT NULL,       -- 0 when that person said that it is no example
    width DOUBLE NOT NULL,
    height DOUBLE NOT NULL,
    background VARCHAR NOT NULL,
    example JSON NOT NULL         -- see core/infographic/stored.py
);

CREATE TABLE infographic_elements (
    example_id VARCHAR NOT NULL,
    item_id VARCHAR,
    kind VARCHAR NOT NULL,
    attribute DOUBLE NOT NULL,    -- a text's length, or a graphic's aspect ratio
    x DOUBLE NOT NULL,
    y DOUBLE NOT NULL,
    width DOUBLE NOT NULL,
    height DOUBLE NOT NULL,
    color VARCHAR NOT NULL,
    second_color VARCHAR,
    font VARCHAR,
    bold BOOLEAN NOT NULL,
    italic BOOLEAN NOT NULL
);
