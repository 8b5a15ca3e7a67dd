from tests.routes.rules import ENTER, READ, each_of

ALLOWED = {
    **each_of("day-sheet day-sheet-preview day-sheet-missing month-grid-save", ENTER),
    **each_of("month-grid log-sheet", READ),
}
