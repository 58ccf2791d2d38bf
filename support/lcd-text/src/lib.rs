//! Small Unicode to GB2312 and Big5 encoders for LCD font ROMs.
