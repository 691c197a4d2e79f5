"""Real longitudinal studies, taken from the R packages whose help pages credit the people who collected them."""

from dataclasses import dataclass

from pyfdagg import Curves, bridge

_READ = """function(package, name, rows, columns) {
  data(list = name, package = package, envir = scope <- new.env())
  table <- as.data.frame(if (is.null(scope[[name]])) getExportedValue(package, name) else scope[[name]])
  run <- function(code) eval(str2lang(code), table)
  found <- data.frame(id = as.character(run(columns[1])), time = as.numeric(run(columns[2])), value = run(columns[3]))
  na.omit(found[run(rows), ])
}"""


@dataclass(frozen=True)
class Study:
    """The columns, and the choice of rows, are R expressions."""

    name: str
    table: str
    id: str
    time: str
    value: str
    rows: str = "TRUE"

    def curves(self):
        table = bridge.evaluate(_READ, *self.table.split("::"), self.rows, [self.id, self.time, self.value])
        return Curves.from_long(table, repeats="mean")


def _pbc(name, value):
    return Study(name, "survival::pbcseq", "id", "day", value, "day <= 1095")


MAIN = [
    Study("chicks", "datasets::ChickWeight", "Chick", "Time", "weight"),
    Study("rats", "nlme::BodyWeight", "Rat", "Time", "weight"),
    Study("boys", "nlme::Oxboys", "Subject", "age", "height"),
    Study("theophylline", "datasets::Theoph", "Subject", "Time", "conc"),
    Study("sleep", "lme4::sleepstudy", "Subject", "Days", "Reaction"),
    Study("seizures", "MASS::epil", "subject", "period", "y"),
    _pbc("bilirubin", "log(bili)"),
    Study("milk", "nlme::Milk", "Cow", "Time", "protein"),
]
FURTHER = [
    Study("jaws", "nlme::Orthodont", "Subject", "age", "distance"),
    Study("sitka", "MASS::Sitka", "tree", "Time", "size"),
    Study("soybean", "nlme::Soybean", "Plot", "Time", "weight"),
    Study("spruce", "nlme::Spruce", "Tree", "days", "logSize"),
    Study("pines", "datasets::Loblolly", "Seed", "age", "height"),
    Study("grass", "datasets::CO2", "Plant", "conc", "uptake"),
    Study("dialyzers", "nlme::Dialyzer", "Subject", "pressure", "rate"),
    Study("follicles", "nlme::Ovary", "Mare", "Time", "follicles"),
    Study("pixels", "nlme::Pixel", "paste(Dog, Side)", "day", "pixel"),
    Study("glucose", "nlme::Glucose2", "paste(Subject, Date)", "Time", "glucose"),
    Study("DNase", "datasets::DNase", "Run", "conc", "density"),
    Study("cracks", "nlme::Fatigue", "Path", "cycles", "relLength"),
    Study("phenobarbital", "nlme::Phenobarb", "Subject", "time", "conc"),
    _pbc("albumin", "albumin"),
    _pbc("platelets", "platelet"),
    _pbc("prothrombin", "protime"),
]
# These played no part in the choice of MixedFPCA's model or constants.
UNSEEN = [
    Study("pigs", "geepack::dietox", "Pig", "Time", "Weight"),
    Study("exercise", "carData::Blackmore", "subject", "age", "exercise"),
    Study("coma", "carData::Wong", "id", "log(days)", "piq"),
    Study("infants", "mlmRev::Early", "id", "age", "cog"),
    Study("firms", "plm::EmplUK", "firm", "year", "log(emp)"),
    Study("petrol", "plm::Gasoline", "country", "year", "lgaspcar"),
    Study("meals", "nlme::Glucose", "paste(Subject, Meal)", "Time", "conc"),
    Study("wafers", "nlme::Wafer", "paste(Wafer, Site)", "voltage", "current"),
    Study("rabbits", "nlme::PBG", "paste(Rabbit, Treatment)", "dose", "deltaBP"),
    Study("sitka, a year on", "MASS::Sitka89", "tree", "Time", "size"),
    Study("remifentanil", "nlme::Remifentanil", "Subject", "Time", "log(conc)", "Time <= 20 & ID <= 40"),
    _pbc("phosphatase", "log(alk.phos)"),
]
