-- What the planner knows beyond the facts: the casts and their final allocations. It changes only with a plan version.
create table books (
    plant text primary key references plant,
    -- JSON.
    body  text not null
);

-- The version's event on the plans topic; null for a version from before this column.
alter table plan add column summary text;
