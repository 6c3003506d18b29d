-- A database of schema version 1. Never change this file: every release must open what it makes.
-- The password is "café au lait", and the session's token is "frozen-token".
PRAGMA application_id = 1953457263;
PRAGMA user_version = 1;
CREATE TABLE users (id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL UNIQUE, password_hash TEXT NOT NULL) STRICT;
CREATE TABLE sessions (token_hash TEXT PRIMARY KEY, user_id INTEGER NOT NULL REFERENCES users ON DELETE CASCADE, expires INTEGER NOT NULL) STRICT;
CREATE TABLE todos (id INTEGER PRIMARY KEY AUTOINCREMENT, user_id INTEGER NOT NULL REFERENCES users ON DELETE CASCADE, name TEXT NOT NULL, description TEXT NOT NULL, done INTEGER NOT NULL) STRICT;
CREATE INDEX todos_by_user ON todos (user_id);
INSERT INTO users VALUES (1, 'zoë', 'pbkdf2-sha256:1000:000102030405060708090a0b0c0d0e0f:163c3895fc6fc1dcb68c64704a00b64788a03fbd0eb820dfad06563a427af95d');
INSERT INTO sessions VALUES ('b8e167637d72483ae3f43ae488260f4742159ff7768b129e77d8f85f31865dce', 1, 4102444800);
INSERT INTO todos VALUES (1, 1, 'Buy crème fraîche', 'Two tubs', 0), (3, 1, 'Water the plants', '', 1);
