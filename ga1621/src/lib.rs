//! Driver for the GA1621, HT1621 and TM1621 segment LCD controllers.
