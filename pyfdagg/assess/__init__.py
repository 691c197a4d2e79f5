"""How well classifiers do on subjects that they have not seen: in an audit, and in the paper's study."""
