import duckdb
from hypothesis import example, given
from hypothesis import strategies as st

from chartlas.store.identity import id_of, key_of
from chartlas.store.sql import column, insert

DB = duckdb.connect()


@given(st.lists(st.text(st.characters(exclude_categories=[])), min_size=1, max_size=4))
@example(["caf\udce9.png", "\0dce9", "'); DROP TABLE t; --"])
def test_any_text_comes_back_as_it_went_in(texts):
    DB.execute("CREATE OR REPLACE TABLE t (text VARCHAR)")
    insert(DB, "t", [{"text": text} for text in texts])
    assert column(DB, "SELECT text FROM t") == texts


@given(st.binary(min_size=8, max_size=8))
def test_ids_and_keys_match(digest):
    assert id_of(key_of(digest.hex())) == digest.hex()
    assert -(2**63) <= key_of(digest.hex()) < 2**63
