-- PostgreSQL's image runs this once, on an empty volume.
-- Each service gets a database of its own, so that a breach of the gateway reads no credential.
\getenv gateway_password GATEWAY_DATABASE_PASSWORD
\getenv issuer_password ISSUER_DATABASE_PASSWORD

create role gateway login password :'gateway_password';
create role issuer login password :'issuer_password';
create database gateway owner gateway;
create database issuer owner issuer;
revoke all on database gateway, issuer from public;
