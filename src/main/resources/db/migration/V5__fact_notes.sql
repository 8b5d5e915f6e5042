-- What intake has noticed about a fact, as JSON; null for nothing.
alter table fact add column notes text;
