"""Fires and units in Guadalajara."""

import re

from atalaia.territory.points import Point
from tests.support.pco import Post

CIFUENTES = {"latitude": 40.786, "longitude": -2.622}
SIGUENZA = {"latitude": 41.068, "longitude": -2.641}  # Guadalajara too, 31 km north
PRIEGO = {"latitude": 40.449, "longitude": -2.313}  # Cuenca, 46 km south-east
PLAN = {"objective": "Salvar el pueblo", "control_line": "La pista del barranco"}
PORTUGUESE = re.compile(
    r"\b(COS|PCO|SGO|DECIR|POSIT|SITAC|PEA|PLACOM|GDH|SALOC|C[SR]*EPC|CNEPC|ANEPC|ZCR|ZRR|PT|TO(?!-\d)|VEJO|[Ff]ases?|Fita"
    r"|ATI|SINOP|CMA|BAL|LEE|RCDM|CAOP|[Ss]ubregión)\b"
)


def post_units(api, km, type, *call_signs):
    """At a base so far north of Cifuentes."""
    api.add_units(*call_signs, type=type, base=f"Base {km}", where=Point(**CIFUENTES).moved(km, 0)._asdict())


def square(km, where=CIFUENTES):
    corner = Point(**where)
    ring = [corner, corner.moved(km, 90), corner.moved(km, 90).moved(km, 0), corner.moved(km, 0), corner]
    return {"type": "Polygon", "coordinates": [[[point.longitude, point.latitude] for point in ring]]}


class Paif(Post):
    def team(self, name, place, units=2):
        """Of new units, which are called after it. They are based too far off to turn out by themselves."""
        call_signs = [f"{name} {index}" for index in range(1, units + 1)]
        post_units(self.api, 40, "NODRIZA", *call_signs)
        ids = [self.fire.post("dispatches", unit=call_sign)["id"] for call_sign in call_signs]
        for dispatch in ids:
            self.save("assignment", dispatch, group=name, place=place, checked_in_at="now")
        return ids

    def structure(self, **query):
        return self.api.get(f"{self.fire.path}structure/", **query)

    def report(self):
        return self.api.get(f"{self.fire.path}final-report/")

    def owed(self):
        return [part["number"] for part in self.report()["parts"] if part["owed"]]
