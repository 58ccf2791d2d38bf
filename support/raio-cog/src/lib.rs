//! What the RA8816 and RA8825 LCD drivers share.
