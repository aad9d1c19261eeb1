from kwviz.workbench.player_workbench import PlayerWorkbench as Showing

__all__ = ["Showing"]
