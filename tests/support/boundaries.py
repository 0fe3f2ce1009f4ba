import json


def parish_file(name="Freguesia de Ensaio", code="060703"):
    """CAOP-shaped GeoJSON with one square parish, round the LOUSA of the tests."""
    ring = [[-8.3, 40.08], [-8.2, 40.08], [-8.2, 40.16], [-8.3, 40.16], [-8.3, 40.08]]
    feature = {
        "type": "Feature",
        "properties": {"dtmnfr": code, "freguesia": name},
        "geometry": {"type": "Polygon", "coordinates": [ring]},
    }
    return json.dumps({"type": "FeatureCollection", "features": [feature]}).encode()
