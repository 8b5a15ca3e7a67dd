"""Pages that fail their test if a script breaks, or if the Content-Security-Policy is violated."""

from contextlib import contextmanager

POLICY = "Content Security Policy"
# A script can catch the refusal of its eval, and the console then says nothing by itself.
REPORT_VIOLATIONS = f"""
addEventListener("securitypolicyviolation", (event) => {{
    console.error(`{POLICY}: ${{event.effectiveDirective}} refused ${{event.blockedURI}}`);
}}, true);
"""


@contextmanager
def watching(browser):
    """Gives a function that opens a page in a context of its own. Its pop-ups are watched too."""
    contexts, faults = [], []

    def note_violation(message):
        if POLICY in message.text:
            faults.append(f"{message.text}, in {message.page.url}")

    def note_missing(response):
        if response.status == 404 and response.request.resource_type in {"script", "stylesheet"}:
            faults.append(f"Missing: {response.url}")

    def open_page(address, **options):
        contexts.append(context := browser.new_context(base_url=address, **options))
        context.add_init_script(REPORT_VIOLATIONS)
        context.on("weberror", lambda fault: faults.append(f"Script error: {fault.error}"))
        context.on("console", note_violation)
        context.on("response", note_missing)
        return context.new_page()

    try:
        yield open_page
    finally:
        for context in contexts:
            context.close()
    assert not faults, "\n".join(faults)
