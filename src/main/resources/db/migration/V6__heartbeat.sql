-- One row, which each replica writes every second to learn whether a commit goes through.
create table heartbeat (
    id integer primary key,
    at timestamptz not null,
    -- When a replica last found the disk full. Rewriting this row needs no space, so it would not show that.
    disk_full_at timestamptz
);
