rows = [{"theta": 0, "d": 300, "a": 0, "alpha": 90, "type": "R"},
        {"d": 0, "theta": -90, "a": 450, "alpha": 0, "type": "R"},
        {"theta": 0, "d": 100, "a": 50, "alpha": 0, "type": "P"}]
