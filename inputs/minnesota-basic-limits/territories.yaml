current_loss_costs: current-loss-costs.csv

territories:
  trucks-liability: {experience: territories/trucks-liability.csv}
  trucks-pip: {experience: territories/trucks-pip.csv, exhibit_with: trucks-liability}
  private-passenger-liability: {experience: territories/private-passenger-liability.csv}
  private-passenger-pip: {experience: territories/private-passenger-pip.csv, exhibit_with: private-passenger-liability}
  trucks-otc: {experience: territories/trucks-otc.csv}
  trucks-collision: {experience: territories/trucks-collision.csv}
  private-passenger-otc: {experience: territories/private-passenger-otc.csv}
  private-passenger-collision: {experience: territories/private-passenger-collision.csv}
