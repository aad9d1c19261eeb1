"""The Panel components that host a workbench, their server, and all that HoloViews draws."""
