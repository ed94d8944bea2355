"""The site: settings, accounts, the dashboard, API wiring and the command."""
