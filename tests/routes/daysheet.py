from tests.routes.rules import ENTER, READ

ALLOWED = {"day-sheet": ENTER, "month-grid": READ}
