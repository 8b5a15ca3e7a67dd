EVERYONE = {"stranger", "outsider", "administrator", "auditor", "staff", "manager"}
SIGNED_IN = EVERYONE - {"stranger"}
ADMINISTRATOR = {"administrator"}
READ, ENTER, SET_UP = {"auditor", "staff", "manager"}, {"staff", "manager"}, {"manager"}


def table(name, writers, actions="add correct void"):
    reading = {f"{name}-list": READ, f"{name}-detail": READ}
    return reading | {f"{name}-{action}": writers for action in actions.split()}


def tables(names, writers):
    return {route: who for name in names.split() for route, who in table(name, writers).items()}


def each_of(names, allowed):
    return dict.fromkeys(names.split(), allowed)
