from atalaia.doctrine import wording


def connect() -> None:
    wording.install()
