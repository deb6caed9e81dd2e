"""Each refusal and each Check names options. Copied from the message, they give the right table.

The right forecasts and outcomes are typed out beside each table.
"""

import pytest

from partialinfo._common.errors import PartialInfoError
from readings import checks, hint, outcomes, values, with_flags

LONG = "event,forecaster,probability"
PAIRS = [[0.3, 0.5], [0.9, 0.7]]


def table(*rows):
    return "\n".join(rows) + "\n"


def beside(heading, first, second):
    """PAIRS as a wide table, with further columns."""
    return table(f"event,Ida,Jon,{heading}", f"x,0.3,0.5,{first}", f"y,0.9,0.7,{second}")


REFUSED = {
    "years": (beside("season", 2031, 2032), "", "--ignore", PAIRS),
    "every such column": (
        beside("season,elo,cap", "2031,1510.5,7", "2031,1490,9"),
        "",
        "--ignore",
        PAIRS,
    ),
    "ratings": (beside("stars", 3, 5), "", "--ignore", PAIRS),
    "years among percentages": (
        table("event,season,Ida,Jon", "x,2031,30,50", "y,2032,90,70"),
        "--scale percent",
        "--ignore",
        PAIRS,
    ),
    "words that were kept": (beside("venue", "Ayr", "Rye"), "--keep '*'", "--ignore", PAIRS),
    "percentages": (table("event,Ida,Jon", "x,30,50", "y,90,70"), "", "--scale", PAIRS),
    "a percent heading": (table("event,Ida (%)", "x,1", "y,30"), "", "--scale", [[0.01], [0.3]]),
    "decimal odds": (table("event,Ida,Jon", "x,1.25,2.5"), "", "--scale", [[0.8, 0.4]]),
    "codes for a gap": (
        table(LONG, "x,Ida,0.3", "x,Jon,-9", "x,Kim,no idea"),
        "",
        "--missing",
        [[0.3]],
    ),
    "no name": (table(LONG, "x,Ida,0.3", "x,,0.9"), "", "--ignore", [[0.3]]),
    "updates": (
        table(f"{LONG},at", "x,Ida,0.3,2031-02-01", "x,Ida,0.9,2031-01-01"),
        "",
        "--time",
        [[0.3]],
    ),
    "horizons": (
        table(f"{LONG},days", "x,Ida,0.3,1", "x,Ida,0.4,7"),
        "",
        "--event",
        [[0.3], [0.4]],
    ),
    "another column of names": (
        table(f"{LONG},model", "x,lab,0.3,a", "x,lab,0.5,b"),
        "",
        "--forecaster",
        [[0.3, 0.5]],
    ),
    "options": (
        table(f"{LONG},side", "x,Ida,0.3,home", "x,Ida,0.7,away"),
        "",
        "--option",
        [[0.3], [0.7]],
    ),
    "options in a wide table": (
        table("event,side,Ida,Jon", "x,home,0.3,0.4", "x,away,0.7,0.6"),
        "",
        "--option",
        [[0.3, 0.4], [0.7, 0.6]],
    ),
}


@pytest.mark.parametrize(("text", "given", "flag", "right"), REFUSED.values(), ids=REFUSED)
def test_a_refusals_hint_gives_the_right_forecasts_at_once(load, text, given, flag, right):
    with pytest.raises(PartialInfoError) as refusal:
        load(text, **with_flags(given))
    followed = load(text, **with_flags(f"{given} {hint(refusal.value, flag)}"))
    assert (values(followed), checks(followed)) == (right, [])


def test_years_among_bare_percentages_take_one_refusal(load):
    text = table("event,season,Ida,Jon", "x,2031,30,50", "y,2032,90,70")
    with pytest.raises(PartialInfoError) as refusal:
        load(text)
    pasted = " ".join(hint(refusal.value, flag) for flag in ("--scale", "--ignore"))
    assert values(load(text, **with_flags(pasted))) == PAIRS


MARGIN = table(
    "event,home,away,model",
    "a,0.62,0.43,0.5",
    "b,0.25,0.81,0.3",
    "c,0.9,0.14,0.8",
    "d,0.5,0.56,0.4",
)
NAMESAKES = beside("net_logloss,Ann Brier", "0.1,0.2", "0.6,0.4")
AVERAGED = table(LONG, "x,Ida,0.3", "x,Jon,0.5", "x,Average,0.4")
SURVEY = table("Name,Rain?,Snow?", "Ida,0.3,0.9", "Jon,0.5,0.7", "Median,0.1,0.2")
DOUBTED = {
    "the other side, with a margin": (
        MARGIN,
        "",
        "--ignore",
        [[0.62, 0.5], [0.25, 0.3], [0.9, 0.8], [0.5, 0.4]],
    ),
    "hard labels": (beside("True_Label,Guess", "0,1", "1,1"), "", "--ignore", PAIRS),
    "counts among odds": (
        table("event,shots,Ida", "x,14,1.25", "y,3,2.5"),
        "--scale odds",
        "--ignore",
        [[0.8], [0.4]],
    ),
    "scores": (NAMESAKES, "", "--ignore", PAIRS),
    "named like scores": (NAMESAKES, "", "--keep", [[0.3, 0.5, 0.1, 0.2], [0.9, 0.7, 0.6, 0.4]]),
    "named like a score, beside words": (
        beside("Score,venue", "0.1,Ayr", "0.6,Rye"),
        "",
        "--keep",
        [[0.3, 0.5, 0.1], [0.9, 0.7, 0.6]],
    ),
    "nearly forecasts": (beside("Kim", "~10%", "~60%"), "", "--ignore", PAIRS),
    "a summary": (AVERAGED, "", "--ignore", [[0.3, 0.5]]),
    "a mean beside a count": (
        table(LONG, "x,Ida,0.6", "x,Jon,0.9", "x,mean,0.75", "x,Count,2"),
        "",
        "--ignore",
        [[0.6, 0.9]],
    ),
    "named like a summary": (AVERAGED, "", "--keep", [[0.3, 0.5, 0.4]]),
    "a survey's summary": (SURVEY, "", "--ignore", PAIRS),
    "a respondent named like one": (SURVEY, "", "--keep", [[0.3, 0.5, 0.1], [0.9, 0.7, 0.2]]),
    "a question about the person": (
        table("Name,Rain?,Snow?,How confident are you?", "Ida,0.3,0.9,0.5", "Jon,0.5,0.7,0.6"),
        "",
        "--ignore",
        PAIRS,
    ),
    "fractions among percentages": (table("event,Ida,Jon", "x,0.3,50%"), "", "--scale", PAIRS[:1]),
    "numbers for names": (table("event,0.1,0.2", "x,0.3,0.5", "y,0.9,0.7"), "", "--keep", PAIRS),
    "odds read as percentages": (
        table("event,Ida", "x,1.25", "y,2.5"),
        "--scale percent",
        "--scale",
        [[0.8], [0.4]],
    ),
    "percentages read as odds": (
        table("event,Ida,Jon", "x,30,50", "y,90,70"),
        "--scale odds",
        "--scale",
        PAIRS,
    ),
    "options read as events": (
        table(f"{LONG},side", "x,Ida,0.3,home", "x,Ida,0.7,away"),
        "--event event --event side",
        "--option",
        [[0.3], [0.7]],
    ),
    "options read as updates": (
        table(f"{LONG},side,at", "x,Ida,0.3,home,1", "x,Ida,0.7,away,1"),
        "--time at",
        "--option",
        [[0.3], [0.7]],
    ),
}


@pytest.mark.parametrize(("text", "given", "flag", "right"), DOUBTED.values(), ids=DOUBTED)
def test_a_checks_hint_gives_the_right_forecasts_and_ends_the_doubt(load, text, given, flag, right):
    [check] = checks(load(text, **with_flags(given)))
    followed = load(text, **with_flags(f"{given} {hint(check, flag)}"))
    assert (values(followed), checks(followed)) == (right, [])


RESULTS = table("event,Ida,result", "x,0.3,W", "y,0.9,L", "z,0.5,D")


def test_the_hints_lead_from_unread_outcomes_to_the_right_ones(load):
    assert "If they are in 'result', name the column with --outcome" in load(RESULTS).notes[-1]
    with pytest.raises(PartialInfoError, match="which of 'W', 'L', 'D' means yes, with --yes"):
        load(RESULTS, outcome="result")
    assert outcomes(load(RESULTS, outcome="result", yes="W")) == [1, 0, 0]


@pytest.mark.parametrize(
    ("given", "rest", "right"),
    [("--where result=W", "", [1, 0, 0]), ("--where result!=D", "--yes W", [1, 0, None])],
)
def test_choosing_rows_by_their_outcome_gets_a_check(load, given, rest, right):
    [check] = checks(load(RESULTS, **with_flags(given)))
    assert outcomes(load(RESULTS, **with_flags(f"{hint(check, '--outcome')} {rest}"))) == right


@pytest.mark.parametrize(
    ("text", "flag", "right"),
    [
        (table("event,Ida,outcome", "x,0.3,1", "y,0.9,0.5"), "--void", [1, None]),
        (
            table("event,Ida,won", *(f"e{i},0.3,{i % 2}" for i in range(5))),
            "--outcome",
            [0, 1, 0, 1, 0],
        ),
    ],
)
def test_a_refusals_hint_gives_the_right_outcomes(load, text, flag, right):
    with pytest.raises(PartialInfoError) as refusal:
        load(text)
    assert outcomes(load(text, **with_flags(hint(refusal.value, flag)))) == right


@pytest.mark.parametrize("scale", [None, "odds"])
@pytest.mark.parametrize(
    ("cells", "kind"),
    [
        (["-110", "+240"], "American"),
        (["+110", "+240"], "American"),
        (["7/2", "11/4"], "Fractional"),
    ],
)
def test_other_kinds_of_odds_are_named_and_not_taken_for_gaps(load, cells, kind, scale):
    with pytest.raises(PartialInfoError, match=f"{kind} odds are not read") as refusal:
        load(table("event,Ida", *(f"e{cell},{cell}" for cell in cells)), scale=scale)
    assert "--missing" not in str(refusal.value)


NO_EVENT = {
    "long": "ID,question_id,user_id,p,result\n1,7,Ida,0.3,0\n2,7,Jon,0.5,0\n3,8,Ida,0.9,1\n"
    "4,8,Jon,0.7,1\n",
    "long, with a column of probabilities": "event_id,source,probability,outcome\n7,Ida,0.3,0\n"
    "7,Jon,0.5,0\n8,Ida,0.9,1\n8,Jon,0.7,1\n",
    "wide": "topic,ID,Ida,Jon,won\nsport,7,0.3,0.5,0\nsport,8,0.9,0.7,1\n",
    "wide, with only names": "venue,The tie,Ida,Jon,result\nAyr,7th,0.3,0.5,0\nAyr,8th,0.9,0.7,1\n",
}


@pytest.mark.parametrize("text", NO_EVENT.values(), ids=NO_EVENT)
def test_the_likeliest_options_for_a_table_with_no_event_column_read_it(load, text):
    with pytest.raises(PartialInfoError, match="The likeliest options are --event") as refusal:
        load(text)
    followed = load(text, **with_flags(hint(refusal.value, "--event")))
    assert (values(followed), outcomes(followed), checks(followed)) == (PAIRS, [0, 1], [])


def test_what_may_be_a_survey_is_not_offered_its_identifiers_as_events(load):
    with pytest.raises(PartialInfoError, match="--layout respondents") as refusal:
        load(table("ID,Name,Rain,Snow", "1,Ida,0.3,0.9", "2,Jon,0.5,0.7"))
    assert "likeliest" not in str(refusal.value)


BETS = table("event,kind,Ida,Jon", "spread,a,0.3,0.5", "total,b,0.9,0.7")


@pytest.mark.parametrize(
    ("text", "given", "right"),
    [
        (BETS, "--where event=total", PAIRS[1:]),
        (BETS, "--where event=Total --where event=spread", PAIRS),
        (BETS, "--where kind=b", PAIRS[1:]),
        (BETS.replace(",b,", ",a,"), "--where kind=a", PAIRS[:1]),
        (AVERAGED, "--where forecaster=Average --where forecaster=Ida", [[0.3, 0.4]]),
        (SURVEY, "--where Name=Median", [[0.1], [0.2]]),
    ],
)
def test_a_row_that_the_user_asks_for_is_no_summary(load, text, given, right):
    assert values(load(text, **with_flags(given))) == right
