"""Each printed figure against its range: it matches, it is unverified, or it is a finding."""
