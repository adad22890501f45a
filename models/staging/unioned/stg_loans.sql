-- The version of each loan that counts.
-- An agency's gives its monthly rows their lender, even if another source restates it.
select * from {{ ref('loan_versions') }}
where not is_superseded or (is_keyed_by_id and is_latest_version)
