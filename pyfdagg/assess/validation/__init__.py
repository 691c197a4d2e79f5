"""How well given predictions hold on subjects that the model has not seen."""
