from .models import read_model as read_model
from .sheets import read_sheet as read_sheet
from .values import read_quantity as read_quantity
