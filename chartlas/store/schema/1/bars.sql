-- The bar charts made of shapes in each item. Reuse reads the item's original again.

CREATE TABLE bar_blueprints (
    item_id VARCHAR NOT NULL,
    chart INTEGER NOT NULL,         -- from 1, in reading order
    title VARCHAR NOT NULL,
    layout VARCHAR NOT NULL,
    encoding VARCHAR NOT NULL,
    "rows" INTEGER NOT NULL,
    series INTEGER NOT NULL,
    label_length INTEGER NOT NULL,
    value_kind VARCHAR NOT NULL,
    bounded BOOLEAN NOT NULL,
    signed BOOLEAN NOT NULL,
    blueprint JSON NOT NULL         -- what `chartlas parse bars --json` prints of it
);
