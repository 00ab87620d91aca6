# New evidence, and what peers need to find and mend the gaps in theirs. Repeats and order do not matter.

Sender sender
EvidencePage[] pages
ChapterDigest[] digests
ChapterRequest[] requests
