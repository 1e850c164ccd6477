from pptx.chart.data import CategoryChartData
from pptx.enum.chart import XL_CHART_TYPE

LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
SIZE = 'cx="3000000" cy="2000000"'


def words(text):
    return f"<p><r><t>{text}</t></r></p>"


def drawing(kind, content):
    return f"""<p><r><drawing><inline><extent {SIZE}/><docPr descr="Alt of {kind}"/><graphic>
    <graphicData uri="urn:x/{kind}">{content}</graphicData></graphic></inline></drawing></r></p>"""


def picture(link):
    shape = f'<spPr><xfrm><off x="0" y="0"/><ext {SIZE}/></xfrm></spPr>'
    return drawing("picture", f'<pic><blipFill><blip r:embed="{link}"/></blipFill>{shape}</pic>')


def bar(index):
    frame = f'<off x="0" y="{index * 500000}"/><ext cx="{(index + 1) * 900000}" cy="300000"/>'
    fill = '<solidFill><schemeClr val="accent2"/></solidFill>'
    return f'<wsp><spPr><xfrm>{frame}</xfrm><prstGeom prst="rect"/>{fill}</spPr></wsp>'


def test_pictures_charts_and_drawings_with_their_captions(library, add, png, zipped):
    data = CategoryChartData()
    data.categories = ["Lisbon", "Porto"]
    data.add_series("Visitors", [3, 5])
    body = [
        picture("map.png"),
        words("Figure 1: Below its map"),
        drawing("chart", '<chart r:id="chart.xml"/>'),
        words("Figure 2: Below its chart"),
        words("Figure 2 shows that Porto leads."),
        words("Figure 3: Above its drawing"),
        drawing("wordprocessingGroup", f"<wgp>{bar(0)}{bar(1)}{bar(2)}</wgp>"),
        picture("old.emf"),
    ]
    parts = {"map.png": png("map"), "chart.xml": data.xml_bytes(XL_CHART_TYPE.PIE), "old.emf": b"x"}
    links = "".join(f'<Relationship Id="{name}" Target="{name}"/>' for name in parts)
    document = {
        "[Content_Types].xml": "<Types/>",
        "word/document.xml": f'<document xmlns:r="{LINKS}"><body>{"".join(body)}</body></document>',
        "word/_rels/document.xml.rels": f"<Relationships>{links}</Relationships>",
        **{f"word/{name}": content for name, content in parts.items()},
    }
    (skip,) = add({"report.docx": zipped(document)}).skipped
    assert "1 × EMF picture" in skip.reason
    items = {item.place: item for item in library.items()}
    assert {place: item.caption for place, item in items.items()} == {
        "picture 1": "Figure 1: Below its map",
        "chart 1": "Figure 2: Below its chart",
        "drawing 1": "Figure 3: Above its drawing",
    }
    assert items["picture 1"].metadata == {"alt": "Alt of picture"}
    assert items["drawing 1"].palette[0] == "#ed7d31"
