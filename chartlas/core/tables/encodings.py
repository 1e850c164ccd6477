"""Text from bytes: byte-order marks, UTF-16 without one, and legacy code pages."""

import codecs
import logging
import re
import unicodedata

from chartlas.core.errors import FileError

_log = logging.getLogger(__name__)

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN = ("àâæçéèêëîïôœùûüÿ", "äöüßé", "áéíñóúü", "áàâãçéêíóôõú", "àèéìòù", "åäöæøé")
_CENTRAL = ("ąćęłńóśźż", "áčďéěíňóřšťúůýžäľĺôŕ", "áéíóöőúüű", "ăâîşţ", "čćđšž")
# Statistical detectors need more text than a small table has, so Latin code pages are told
# apart by whether their letters make up some language's alphabet. Commonest first.
_LATIN = {
    "cp1252": _WESTERN,
    "cp1250": _CENTRAL,
    "cp1254": ("çğıöşüâîû",),
    "mac_roman": _WESTERN,
    "cp850": _WESTERN,
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž"),
    "iso8859_2": _CENTRAL,
}
# Other scripts: the byte ranges of punctuation, kana, hangul and first-level ideographs ...
_EVERYDAY_BYTES = {
    "cp932": rb"(?s)[\x81-\x83\x88-\x98].",
    "cp949": rb"[\xa1\xb0-\xc8][\xa1-\xfe]",
    "gb18030": rb"[\xa1\xa3\xb0-\xd7][\xa1-\xfe]",
    "big5": rb"(?s)[\xa1\xa4-\xc6].",
    "euc_jp": rb"[\xa1\xa4\xa5\xb0-\xcf][\xa1-\xfe]",
}
# ... and the shape of a word in the alphabets.
_CYRILLIC = "[\u0401-\u042f]?[\u0430-\u045f]+|[\u0401-\u042f]{1,4}"
_EVERYDAY_WORDS = {
    "cp1251": _CYRILLIC,
    "cp1253": "[\u0386-\u03ab]?[\u03ac-\u03ce]+",
    "koi8_r": _CYRILLIC,
    "cp866": _CYRILLIC,
    "cp1256": "[\u0621-\u0652]+",
}
# Tense initials, rare vowels, and finals other than k, n, l, m, p and ng.
_RARE_JAMO = re.compile(
    "[\u1101\u1104\u1108\u110a\u110d\u1164\u116b\u1170"
    "\u11a9\u11aa\u11ac-\u11ae\u11b0-\u11b6\u11b9-\u11bb\u11bd-\u11c2]"
)
_OTHERS = (
    *("cp1251", "cp932", "cp949", "gb18030", "big5", "euc_jp"),
    *("cp1253", "koi8_r", "cp866", "cp1256", "cp1255", "cp874"),
)
_SIGNS = frozenset("€£¥¢°±²³µ·×©®™§«»¿¡ºª½¼¾‰…•\u2013\u2014\u2018\u2019\u201c\u201d\u201e\xa0")
_INSIDE_WORDS = frozenset("\u2013\u2014\u2019·×\xa0")
_FOREIGN_WORD = re.compile(r"(?<![A-Za-z])[A-Za-z]*[^\x00-\x7f][A-Za-z\x80-\U0010ffff]*")
_SAMPLE = 200_000
_FIX = 'save it as "CSV UTF-8"'


def decode(data: bytes, source: str, encoding: str | None = None) -> str:
    """Decode a text file. A code page that had to be guessed is logged with a sample."""
    encoding = _marked(data) or encoding or _wide(data)
    try:
        text = data.decode((encoding or "utf-8").replace("\0", "nul"))
    except LookupError:
        raise FileError(source, f'"{encoding}" is not the name of an encoding') from None
    except UnicodeDecodeError as error:
        if encoding:
            line = data.count(b"\n", 0, error.start) + 1
            raise FileError(source, f"line {line} is not valid {encoding}; {_FIX}") from None
        text = _legacy(data, source)
    if re.search("[\x01-\x08]", text[:_SAMPLE]) and "\x00" in text:
        raise _binary(source)
    return text.replace("\x00", "").rstrip("\x1a").lstrip("\ufeff")


def _binary(source: str) -> FileError:
    return FileError(source, "is not a table; use CSV, TSV, JSON, JSON Lines or XLSX")


def _marked(data: bytes) -> str | None:
    return next((name for mark, name in _MARKS if data.startswith(mark)), None)


def _wide(data: bytes) -> str | None:
    head = data[:4096].rstrip(b"\x00")
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) * 10 <= len(head) or min(even, odd) * 4 > max(even, odd):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _legacy(data: bytes, source: str) -> str:
    if b"\x00" in data.rstrip(b"\x00"):
        raise _binary(source)
    foreign = [line for line in data.splitlines() if not line.isascii()]
    _refuse_mixture(foreign, data, source)
    sample = b"\n".join(foreign[: _SAMPLE // 100])
    encoding = _latin(sample) or _other_script(sample)
    text = _try(data, encoding) if encoding else None
    if text is None:
        raise FileError(source, f"is not UTF-8 and its code page cannot be told; {_FIX}")
    words = ", ".join(list(dict.fromkeys(_FOREIGN_WORD.findall(text[:_SAMPLE])))[:3])
    _log.warning("%s: is not UTF-8; read as %s (%s). If that is wrong, %s",
                 source, encoding, words, _FIX)  # fmt: skip
    return text


def _refuse_mixture(foreign: list[bytes], data: bytes, source: str) -> None:
    """Rows pasted from another file would turn the UTF-8 ones into mojibake."""
    broken = [line for line in foreign if _try(line, "utf-8") is None]
    if 2 * len(broken) <= len(foreign) or any(
        re.search(rb"[A-Za-z]\xc3[\x80-\xbf]", line) and _try(line, "utf-8") for line in foreign
    ):
        line = data.splitlines().index(broken[0]) + 1
        raise FileError(source, f"is UTF-8 but for line {line}; retype that line's accents")


def _try(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return None


def _latin(sample: bytes) -> str | None:
    """The likeliest code page in which the words are spelled in some language's alphabet."""
    spelled = {encoding: _latin_words(sample, encoding) for encoding in _LATIN}
    for encoding, words in spelled.items():
        if words is not None and _is_one_language("".join(words), encoding):
            return encoding
        # Names from several Western countries are likelier than one of the rarer code pages.
        western = spelled["cp1252"]
        if encoding == "cp1254" and western and all(_is_one_language(w, "cp1252") for w in western):
            return "cp1252"
    return next((encoding for encoding, words in spelled.items() if words is not None), None)


def _is_one_language(text: str, encoding: str) -> bool:
    return any(_accents(text) <= set(alphabet) for alphabet in _LATIN[encoding])


def _latin_words(sample: bytes, encoding: str) -> list[str] | None:
    """The words with signs beyond ASCII, if all of them look like words."""
    text = _try(sample, encoding)
    if text is None:
        return None
    words = _FOREIGN_WORD.findall(text)
    return words if all(map(_is_latin_word, words)) else None


def _accents(word: str) -> set[str]:
    letters = (char for char in word.replace("İ", "I").lower() if char not in _SIGNS)
    return {char for char in letters if not char.isascii()}


def _is_latin_word(word: str) -> bool:
    for index, char in enumerate(word):
        if char.isascii():
            continue
        before, after = word[index - 1 : index], word[index + 1 : index + 2]
        if char in _SIGNS:
            inside = before.isalpha() and after.isalpha() and char not in _INSIDE_WORDS
            if inside or (char in "£¥¢§©" and after.isalpha()):
                return False
            continue
        odd_case = (char.isupper() and before.islower()) or (char.islower() and after.isupper())
        if odd_case or char == "ƒ" or not unicodedata.name(char, "").startswith("LATIN"):
            return False
    foreign = sum(not char.isascii() and char != "\xa0" for char in word)
    return foreign < len(word) or foreign < 2 or (foreign == 2 and set(word) <= _SIGNS)


def _other_script(sample: bytes) -> str | None:
    likely = [encoding for encoding in _OTHERS if _is_everyday(sample, encoding)]
    if likely:
        return likely[0]
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=list(_OTHERS)).best()
    return best.encoding if best is not None and best.coherence > 0 else None


def _is_everyday(sample: bytes, encoding: str) -> bool:
    """Whether the text keeps to the everyday letters of the code page's own language."""
    text = _try(sample, encoding) or ""
    words = [word for word in re.findall(r"[^\x00-\x7f]+", text) if not set(word) <= _SIGNS]
    if encoding == "cp949" and not _sounds_korean("".join(words)):
        return False
    if pattern := _EVERYDAY_BYTES.get(encoding):
        units = [char.encode(encoding, "replace") for word in words for char in word]
        usual = sum(re.fullmatch(pattern, unit) is not None for unit in units)
        return bool(units) and usual >= 0.95 * len(units)
    shape = _EVERYDAY_WORDS.get(encoding)
    usual = sum(bool(shape and re.fullmatch(shape, word)) for word in words)
    return bool(words) and usual >= 0.9 * len(words)


def _sounds_korean(text: str) -> bool:
    """Chinese read as Korean is valid hangul too, but full of rare sounds."""
    syllables = [unicodedata.normalize("NFD", char) for char in text if "가" <= char <= "힣"]
    rare = sum(_RARE_JAMO.search(syllable) is not None for syllable in syllables)
    return rare <= 0.2 * len(syllables)
