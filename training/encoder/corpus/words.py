"""Made-up wording in several scripts. At the encoder's resolution only its shape matters."""

from training.encoder.corpus.dice import Dice

_ENGLISH = """
    sales growth rate share income total average year month region country population energy price
    value index model method accuracy error time cost profit market health education data network
    temperature rainfall revenue users score sample group control test north south east west age
    women men oil gas coal solar wind water food trade export import budget tax debt jobs city of in
    the and by per for with to from since over under how why what more less than is are unemployment
    manufacturing distribution performance comparison frequency international Germany France China
    India Brazil Japan Canada Kenya Mexico Spain Texas Ohio London Paris start end input output
    process check update read write system server design review plan love life people world new good
    great work home music art free open big day game team
""".split()
_ALPHABETS = {
    "cyrillic": "абвгдежзиклмнопрстуфхцчшыяоеаи",
    "greek": "αβγδεζηθικλμνξοπρστυφχωαεο",
    "han": "数据图表年月日人口经济增长销售市场中国地区比例分析时间结果系统管理发展企业产品",
}
SCRIPTS = {"latin": 0.9, "han": 0.06, "cyrillic": 0.03, "greek": 0.01}


def word(dice: Dice, script: str = "latin") -> str:
    if script == "latin":
        return dice.choice(_ENGLISH)
    length = dice.randint(2, 4) if script == "han" else dice.randint(3, 9)
    return "".join(dice.choices(_ALPHABETS[script], k=length))


def phrase(dice: Dice, low: int, high: int, script: str = "latin") -> str:
    return " ".join(word(dice, script) for _ in range(dice.randint(low, high))).capitalize()


def names(dice: Dice, count: int, script: str = "latin") -> list[str]:
    """Distinct category names of one kind: years, codes or words."""
    kind = dice.weighted({"years": 0.2, "codes": 0.15, "words": 0.5, "phrases": 0.15})
    if kind == "years":
        first = dice.randint(1950, 2015)
        return [str(first + index) for index in range(count)]
    if kind == "codes":
        prefix = dice.pick("", "", "Q", "V", "G", "Item ")
        return [f"{prefix}{index + 1}" for index in range(count)]
    found: dict[str, None] = {}
    while len(found) < count:
        name = phrase(dice, 1, 1 if kind == "words" else 3, script)
        found[f"{name} {len(found)}" if name in found else name] = None
    return list(found)


def numbers(dice: Dice, count: int) -> list[str]:
    """Numbers in one format, as in a table's column."""
    pattern = dice.pick("{:.0f}", "{:.1f}", "{:.2f}", "{:,.0f}", "{:.1f}%", "${:,.0f}", "{:.3f}")
    scale = dice.pick(10, 100, 100, 1000, 100_000) if "," in pattern else dice.pick(9, 99, 99, 500)
    return [pattern.format(dice.random() * scale) for _ in range(count)]


def ticks(dice: Dice, count: int) -> list[str]:
    step = dice.pick(0.1, 0.2, 0.5, 1, 2, 5, 10, 10, 20, 50, 100, 500, 2000, 10_000)
    first = dice.pick(0, 0, 0, 0, -2, 3)
    unit = dice.pick("", "", "", "", "%", "k")
    return [f"{(first + index) * step:g}{unit}" for index in range(count)]
