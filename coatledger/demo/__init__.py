"""The demo's sample plants. Every name and figure in them is made up."""

TIME_ZONE = "America/Indiana/Indianapolis"
