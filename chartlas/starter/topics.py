"""Invented subjects for the starter charts. No name or figure here describes anything real."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Topic:
    """The words that a chart of one subject needs."""

    name: str
    headlines: tuple[str, ...]
    measure: str
    second_measure: str
    group: str
    members: tuple[str, ...]
    series: tuple[str, ...]
    steps: tuple[str, ...]
    words: tuple[str, ...]


def _topic(name: str, headlines: str, measures: str, *lists: str) -> Topic:
    measure, second, group = measures.split("|")
    members, series, steps = (tuple(text.split("|")) for text in lists[:3])
    words = tuple(lists[3].split())
    titles = tuple(headlines.split("|"))
    return Topic(name, titles, measure, second, group, members, series, steps, words)


NEWS = (
    _topic(
        "Energy",
        "Keeping the lights on|A grid in transition|Power to the provinces|The current account",
        "Electricity output|Price per unit|region",
        "Highlands|Coast|Lakeside|Capital|Valley|Islands|Plains|Border",
        "Wind|Solar|Hydro|Gas|Coal",
        "Survey site|Seek permit|Build|Connect|Generate|Maintain",
        "grid power wind solar turbine battery storage demand supply peak tariff carbon cable "
        "meter panel offshore heat pump winter bills capacity reserve outage voltage climate "
        "subsidy export dam fuel clean",
    ),
    _topic(
        "Housing",
        "The price of a roof|Room to rent|Who is building where|Home truths",
        "New homes|Monthly rent|district",
        "Old Town|Docklands|Northgate|Millbrook|Eastfield|Parkside|Hillcrest|Riverside",
        "Flats|Terraces|Detached|Studios|Lofts",
        "Save deposit|View homes|Make offer|Get survey|Sign|Move in",
        "rent mortgage landlord tenant deposit garden commute space price lease repair street "
        "neighbour balcony planning estate loan interest suburb vacancy insulation family "
        "school quiet market buyer kitchen light damp keys",
    ),
    _topic(
        "Transport",
        "How the city moves|Rush hour, revisited|All aboard|The long way to work",
        "Daily journeys|Minutes late|line",
        "Harbour|Airport|Orbital|Central|Meadow|Castle|Market|College",
        "Bus|Rail|Bicycle|Car|Ferry",
        "Plan route|Buy ticket|Board|Change|Arrive|Rate trip",
        "train bus cycle delay ticket platform fare lane traffic station route tram ferry "
        "timetable crowded seat transfer parking bridge tunnel walk signal night express "
        "driver queue pass safety late fast",
    ),
    _topic(
        "Work",
        "The changing working week|Help wanted|Pay day|Nine to five, and after",
        "Job vacancies|Unemployment rate|sector",
        "Health|Retail|Building|Finance|Teaching|Farming|Tourism|Software",
        "Full time|Part time|Freelance|Seasonal|Trainee",
        "Apply|Screen|Interview|Offer|Start|Review",
        "salary hours remote office career skills union shift pension training manager team "
        "contract overtime holiday hiring wage balance stress promotion colleagues flexible "
        "meeting bonus security purpose commute leave respect growth",
    ),
    _topic(
        "Food",
        "What is on the table|From field to fork|A year of harvests|The weekly shop",
        "Harvest|Rainfall|crop",
        "Wheat|Barley|Apples|Olives|Rice|Coffee|Beans|Grapes",
        "Exported|Sold fresh|Processed|Stored|Wasted",
        "Sow|Irrigate|Harvest|Grade|Pack|Deliver",
        "bread fresh local market season organic recipe harvest soil flavour price waste fruit "
        "dairy spice kitchen farmer drought grain orchard lunch roast sweet bitter basket "
        "vegetables honey supper salt ripe",
    ),
)

RESEARCH = (
    _topic(
        "Learning",
        "Held-out results|Ablation study|Effect of model size",
        "Score|Training time|task",
        "Parsing|Tagging|Ranking|Captions|Speech|Depth|Tracking|Retrieval",
        "Ours|Baseline|Linear|Ensemble|Oracle",
        "Input|Tokenize|Encode|Attend|Decode|Output",
        "model training layer loss gradient dataset attention encoder feature accuracy batch "
        "network embedding sample baseline inference label noise kernel sparse transfer "
        "benchmark epoch weights prior latent robust error metric scale",
    ),
    _topic(
        "Ecology",
        "Field survey|Transect counts|Seasonal sampling",
        "Abundance|Canopy cover|habitat",
        "Marsh|Dune|Heath|Forest|Meadow|Reef|Tundra|Estuary",
        "Beetles|Moths|Birds|Bees|Spiders",
        "Pick plots|Set traps|Collect|Identify|Count|Model",
        "species habitat diversity canopy soil predator larvae nest migration pollen biomass "
        "wetland climate range niche survey transect seed root grazing drought colony "
        "invasive native river forest richness decline season trait",
    ),
    _topic(
        "Cells",
        "Expression assay|Dose response|Replicate cultures",
        "Expression|Dose|tissue",
        "Liver|Cortex|Kidney|Muscle|Lung|Skin|Marrow|Retina",
        "Control|Low dose|High dose|Knockout|Rescue",
        "Culture|Treat|Extract|Sequence|Align|Quantify",
        "gene protein cell pathway receptor enzyme tissue signal membrane binding mutation "
        "sequence assay marker nucleus growth immune dose response culture ligand "
        "transcript variant stem antibody control cycle repair stress clone",
    ),
    _topic(
        "Perception",
        "Simulated reading study|Second experiment|Pilot trials",
        "Response time|Error rate|encoding",
        "Position|Length|Angle|Area|Hue|Shape|Texture|Motion",
        "Novice|Student|Analyst|Designer|Expert",
        "Recruit|Consent|Practise|Run trials|Debrief|Analyse",
        "visual colour chart task encoding layout attention memory axis legend glyph design "
        "interaction insight judgement contrast pattern trend outlier scale label reader "
        "study bias estimate salience shape view zoom story",
    ),
)

BUSINESS = (
    _topic(
        "Sales",
        "Sales overview|Revenue monitor|Quarterly bookings",
        "Revenue|Margin|product",
        "Lamps|Chairs|Desks|Shelves|Rugs|Mirrors|Sofas|Clocks",
        "Online|Stores|Partners|Outlet|Trade",
        "Lead|Qualify|Demo|Quote|Close|Renew",
        "quality delivery price service comfort design value order return discount sturdy "
        "colour assembly packaging fast friendly refund stock warranty style size fabric "
        "gift recommend easy solid late perfect wood soft",
    ),
    _topic(
        "Servers",
        "Service health|Cluster load|Live operations",
        "Requests|Latency|service",
        "Gateway|Search|Billing|Accounts|Media|Queue|Cache|Mail",
        "North|South|East|West|Edge",
        "Commit|Build|Test|Stage|Deploy|Monitor",
        "timeout retry cache latency deploy error memory disk queue socket restart replica "
        "shard alert backup token request thread index lock quota proxy cluster healthy "
        "rollback patch trace load spike node",
    ),
    _topic(
        "Audience",
        "Audience report|Site traffic|Campaign tracker",
        "Visitors|Time on page|page",
        "Home|Pricing|Blog|Guides|Gallery|Careers|Help|Sign-up",
        "Search|Direct|Social|Email|Referral",
        "Visit|Browse|Sign up|Activate|Subscribe|Refer",
        "pricing tutorial login download template trial account export mobile review guide "
        "upgrade share newsletter video support features compare demo invite profile "
        "settings team privacy offline theme plugin search free start",
    ),
    _topic(
        "Support",
        "Support desk|Ticket flow|Customer care",
        "Tickets|Hours to resolve|queue",
        "Orders|Returns|Access|Payments|Delivery|Repairs|Setup|Advice",
        "Chat|Phone|Email|Forum|In app",
        "Receive|Triage|Assign|Resolve|Confirm|Archive",
        "password invoice refund broken thanks waiting urgent address cancel upgrade missing "
        "helpful slow parcel receipt reset agent callback resolved charge manual install "
        "tracking damaged quick polite update replace question sorry",
    ),
)
