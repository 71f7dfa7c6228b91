//! Machine files that follow other tools' customs.
