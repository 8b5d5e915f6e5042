-- A signed-in browser's tokens, encrypted. The id is the SHA-256 of its cookie.
create table browser_session (
    id text primary key,
    tokens text not null,
    expires_at timestamptz not null
);
