-- The layers of the items that are circular glyphs.

CREATE TABLE glyphs (
    item_id VARCHAR NOT NULL,
    corrected BOOLEAN NOT NULL,  -- a person set the layers, so the parser leaves them alone
    design JSON NOT NULL         -- see core/glyph/design.py
);
